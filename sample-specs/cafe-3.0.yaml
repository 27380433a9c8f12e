openapi: 3.0.3
info:
  title: Café orders
  version: "1.0"
  description: |
    Orders at a café, described in OpenAPI 3.0.
    It shows links, a discriminator and server variables.
servers:
  - url: https://{branch}.cafe.example.test/api
    variables:
      branch: {default: central}
paths:
  /menu:
    get:
      operationId: listMenu
      parameters:
        - name: price
          in: query
          style: deepObject
          schema:
            type: object
            properties:
              below: {type: number, minimum: 0, exclusiveMinimum: true}
      responses:
        200:
          description: What can be ordered
          content:
            application/json:
              schema:
                type: array
                items: {$ref: "#/components/schemas/Dish"}
  /orders:
    post:
      operationId: placeOrder
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Order"}
      responses:
        201:
          description: Placed
          content: &order
            application/json:
              schema: {$ref: "#/components/schemas/Order"}
          links:
            read:
              operationId: getOrder
              parameters: {ticket: $response.body#/number}
        4XX: {description: Not a valid order}
  /orders/{ticket}:
    parameters:
      - {name: ticket, in: path, required: true, schema: {type: integer}}
    get:
      operationId: getOrder
      responses:
        200: {description: The order, content: *order}
        404: {description: No such order}
    delete:
      operationId: cancelOrder
      responses:
        204: {description: Cancelled}
        default: {description: Too late}
components:
  schemas:
    Dish:
      type: object
      properties:
        id: {type: string, format: uuid}
        name: {type: string, example: Crème brûlée}
        price: {type: number, example: 6.50}
    Order:
      type: object
      required: [dishId, payment]
      properties:
        number: {type: integer, readOnly: true}
        dishId: {type: string, format: uuid}
        note: {type: string, maxLength: 140, nullable: true}
        payment:
          oneOf:
            - $ref: "#/components/schemas/Cash"
            - $ref: "#/components/schemas/Voucher"
          discriminator: {propertyName: kind}
    Cash:
      type: object
      required: [kind]
      properties:
        kind: {type: string, enum: [Cash]}
    Voucher:
      type: object
      required: [kind, code]
      properties:
        kind: {type: string, enum: [Voucher]}
        code: {type: string, pattern: "^[A-Z]{4}-[0-9]{4}$", writeOnly: true}
