collection:
  parameters:
    - $ref: ../openapi.yaml#/components/parameters/depotId
  post:
    operationId: addVehicle
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: ../schemas/vehicle.json}
    responses:
      "201": {$ref: "#/vehicle"}
item:
  parameters:
    - $ref: ../openapi.yaml#/components/parameters/depotId
    - {name: plate, in: path, required: true, schema: {$ref: "../schemas/vehicle.json#/properties/plate"}}
  get:
    operationId: getVehicle
    responses:
      "200": {$ref: "#/vehicle"}
      "404": {description: No such vehicle in this depot}
  delete:
    operationId: retireVehicle
    responses:
      "204": {description: Retired}
vehicle:
  description: The vehicle
  content:
    application/json:
      schema: {$ref: ../schemas/vehicle.json}
