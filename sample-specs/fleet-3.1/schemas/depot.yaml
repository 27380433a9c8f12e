type: object
required: [name]
properties:
  id: {type: string, format: uuid, readOnly: true}
  name: {type: string, examples: [Tromsø]}
  country: {type: string, enum: [DK, NO, SE]}
  annexes:
    type: array
    items: {$ref: depot.yaml}
