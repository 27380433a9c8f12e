get:
  operationId: listDepots
  responses:
    "200":
      description: The depots
      content:
        application/json:
          schema:
            type: array
            items: {$ref: ../schemas/depot.yaml}
post:
  operationId: openDepot
  requestBody:
    required: true
    content:
      application/json:
        schema: {$ref: ../schemas/depot.yaml}
  responses:
    "201":
      description: Opened
      headers:
        Location:
          schema: {type: string, format: uri-reference}
