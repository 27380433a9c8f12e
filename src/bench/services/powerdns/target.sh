BASE=/api/v1 READY=/api/v1/servers
header() { echo 'X-API-Key: apipilot'; }
document() { curl -sf "$ORIGIN/api/docs" -H "$HEADER" -H 'Accept: application/json'; }
