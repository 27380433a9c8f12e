BASE= READY=/management/health
header() {
  curl -sf "$ORIGIN/api/authenticate" -H 'Content-Type: application/json' -d '{"username":"admin","password":"admin"}' |
    jq -r '"Authorization: Bearer " + .id_token'
}
document() { curl -sf "$ORIGIN/v3/api-docs" -H "$HEADER"; }
PACKAGE=org.example.shop CLASSES=app/target/classes
