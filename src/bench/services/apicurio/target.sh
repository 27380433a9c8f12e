BASE=/apis/registry/v2
READY=$BASE/system/info
document() { unzip -p "$TARGETS_CACHE"/apicurio/app/*-runner.jar '*/registry/v2/openapi.json'; }
PACKAGE=io.apicurio.registry CLASSES='app/lib/io.apicurio.apicurio-registry-*.jar app/*-runner.jar'
