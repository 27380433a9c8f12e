openapi: 3.1.0
info:
  title: Fleet
  version: "1.0"
  description: Depots and their vehicles, described in OpenAPI 3.1 over several files.
servers:
  - url: https://fleet.example.test
security:
  - token: []
paths:
  /depots:
    $ref: paths/depots.yaml
  /depots/{depotId}/vehicles:
    $ref: paths/vehicles.yaml#/collection
  /depots/{depotId}/vehicles/{plate}:
    $ref: paths/vehicles.yaml#/item
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    depotId: {name: depotId, in: path, required: true, schema: {type: string, format: uuid}}
  schemas:
    Depot:
      $ref: schemas/depot.yaml
    Vehicle:
      $ref: schemas/vehicle.json
