openapi: 3.0.3
info: {title: Allotment gardens, version: '1'}
security: [{key: []}]
paths:
  /gardens:
    get:
      summary: List your gardens
      parameters:
        - {name: climate, in: query, schema: {$ref: '#/components/schemas/Climate'}}
        - {name: irrigated, in: query, schema: {type: boolean}}
        - {name: minArea, in: query, schema: {type: number}}
        - {name: q, in: query, description: Searches names and notes., schema: {type: string}}
        - {name: sort, in: query, schema: {type: string, enum: [name, -name, area, -area]}}
        - {name: offset, in: query, schema: {type: integer, minimum: 0}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 100, default: 20}}
      responses:
        '200':
          description: A page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  data: {type: array, items: {$ref: '#/components/schemas/Garden'}}
                  total: {type: integer}
        4XX: &refused {description: Refused.}
    post:
      requestBody: &newGarden
        required: true
        content:
          application/json:
            schema: {allOf: [{$ref: '#/components/schemas/Garden'}], required: [name]}
      responses:
        '201': &garden
          description: The garden.
          content:
            application/json:
              schema: {type: object, properties: {data: {$ref: '#/components/schemas/Garden'}}}
        4XX: *refused
  /gardens/{gardenId}:
    parameters: [&gardenId {name: gardenId, in: path, required: true, schema: {type: integer}}]
    get: {responses: {'200': *garden, 4XX: *refused}}
    patch:
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Garden'}}}}
      responses: {'200': *garden, 4XX: *refused}
    delete: {responses: &deleted {'204': {description: Deleted.}, 4XX: *refused}}
  /gardens/{gardenId}/beds:
    parameters: [*gardenId]
    get:
      parameters:
        - {name: sown_after, in: query, schema: {type: string, format: date}}
        - {name: cursor, in: query, schema: {type: string}}
        - {name: max_results, in: query, schema: {type: integer, minimum: 1, maximum: 50}}
      responses:
        '200':
          description: A page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  beds: {type: array, items: {$ref: '#/components/schemas/Bed'}}
                  next_cursor: {type: string}
        4XX: *refused
    post:
      requestBody: &newBed {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewBed'}}}}
      responses:
        '201': &bed {description: The bed., content: {application/json: {schema: {$ref: '#/components/schemas/Bed'}}}}
        4XX: *refused
  /gardens/{gardenId}/beds/{bedId}:
    parameters: [*gardenId, {name: bedId, in: path, required: true, schema: {type: integer}}]
    get: {responses: {'200': *bed, 4XX: *refused}}
    put: {requestBody: *newBed, responses: {'200': *bed, 4XX: *refused}}
    delete: {summary: Retire a bed, responses: *deleted}
  /varieties:
    get:
      summary: List the catalogue
      parameters:
        - {name: order_by, in: query, schema: {type: string, enum: [title, daysToHarvest]}}
        - {name: direction, in: query, schema: {type: string, enum: [asc, desc]}}
        - {name: page, in: query, schema: {type: integer, minimum: 0, default: 0}}
        - {name: size, in: query, schema: {type: integer, minimum: 1, maximum: 100}}
      responses:
        '200':
          description: A page.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Variety'}}}}
        4XX: *refused
    post:
      requestBody: &newVariety {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Variety'}}}}
      responses:
        '201': &variety {description: The variety., content: {application/json: {schema: {$ref: '#/components/schemas/Variety'}}}}
        4XX: *refused
  /varieties/{varietyId}:
    parameters: [{name: varietyId, in: path, required: true, schema: {type: integer}}]
    get: {responses: {'200': *variety, 4XX: *refused}}
    put: {requestBody: *newVariety, responses: {'200': *variety, 4XX: *refused}}
    delete: {responses: *deleted}
components:
  securitySchemes:
    key: {type: apiKey, in: header, name: Authorization}
  schemas:
    Climate: {type: string, enum: [temperate, arid, alpine]}
    Garden:
      type: object
      properties:
        id: {type: integer, readOnly: true}
        name: {type: string, minLength: 1, maxLength: 60}
        notes: {type: string, maxLength: 200}
        area: {type: number, minimum: 0, maximum: 5000}
        climate: {$ref: '#/components/schemas/Climate'}
        irrigated: {type: boolean}
        tags: {type: array, maxItems: 8, items: {type: string}}
        contactEmail: {type: string, format: email}
        gateWord: {type: string, writeOnly: true}
        rating: {type: integer, readOnly: true}
        views: {type: integer, readOnly: true}
        revision: {type: integer, readOnly: true}
    NewBed:
      type: object
      required: [label]
      properties:
        label: {type: string, minLength: 1, maxLength: 40}
        rows: {type: integer, minimum: 1, maximum: 30}
        sown_on: {type: string, format: date}
    Bed:
      allOf:
        - $ref: '#/components/schemas/NewBed'
        - {type: object, properties: {id: {type: integer}, garden_id: {type: integer}, retired: {type: boolean}}}
    Variety:
      type: object
      required: [title, daysToHarvest]
      properties:
        id: {type: integer, readOnly: true}
        title: {type: string, minLength: 1, maxLength: 80}
        daysToHarvest: {type: integer, minimum: 1, maximum: 400}
