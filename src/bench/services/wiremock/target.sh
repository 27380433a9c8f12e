BASE= READY=/__admin/health
document() { unzip -p "$TARGETS_CACHE"/wiremock/wiremock-standalone-*.jar swagger/wiremock-admin-api.json; }
PACKAGE=com.github.tomakehurst.wiremock CLASSES='wiremock-standalone-*.jar'
