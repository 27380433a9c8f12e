openapi: 3.0.3
info:
  title: Lending library
  version: '1'
paths:
  /branches:
    get:
      summary: List branches
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/PerPage'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Branch'}}
        4XX: {$ref: '#/components/responses/Refused'}
  /branches/{id}:
    parameters:
      - {name: id, in: path, required: true, description: The short code of the branch., schema: {type: string}}
    get:
      summary: Get a branch
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Branch'}
        4XX: {$ref: '#/components/responses/Refused'}
  /books:
    get:
      summary: List books
      parameters:
        - {name: branch_id, in: query, schema: {type: integer, minimum: 1}}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/PerPage'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Book'}}
        4XX: {$ref: '#/components/responses/Refused'}
    post:
      summary: Add a book to the catalogue
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewBook'}
      responses:
        '201':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Book'}
        4XX: {$ref: '#/components/responses/Refused'}
  /books/{id}:
    parameters:
      - {name: id, in: path, required: true, description: The catalogue number of the book., schema: {type: integer, minimum: 1}}
    get:
      summary: Get a book
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Book'}
        4XX: {$ref: '#/components/responses/Refused'}
    put:
      summary: Replace a book
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Book'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Book'}
        4XX: {$ref: '#/components/responses/Refused'}
    delete:
      summary: Delete a book that has no copies
      responses:
        '204':
          description: Done.
        4XX: {$ref: '#/components/responses/Refused'}
  /books/{id}/copies:
    parameters:
      - {name: id, in: path, required: true, description: The catalogue number of the book., schema: {type: integer, minimum: 1}}
    get:
      summary: List the copies of a book
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/PerPage'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Copy'}}
        4XX: {$ref: '#/components/responses/Refused'}
    post:
      summary: Add a copy of a book
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewCopy'}
      responses:
        '201':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Copy'}
        4XX: {$ref: '#/components/responses/Refused'}
  /copies/{id}:
    parameters:
      - {name: id, in: path, required: true, description: The number of the physical copy., schema: {type: integer, minimum: 1}}
    get:
      summary: Get a copy
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Copy'}
        4XX: {$ref: '#/components/responses/Refused'}
    delete:
      summary: Withdraw a copy that is not lent
      responses:
        '204':
          description: Done.
        4XX: {$ref: '#/components/responses/Refused'}
  /members:
    get:
      summary: List members
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/PerPage'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Member'}}
        4XX: {$ref: '#/components/responses/Refused'}
    post:
      summary: Enrol a member
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewMember'}
      responses:
        '201':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Member'}
        4XX: {$ref: '#/components/responses/Refused'}
  /members/{member_id}:
    parameters:
      - {name: member_id, in: path, required: true, description: The number on the member's library card., schema: {type: integer, minimum: 1}}
    get:
      summary: Get a member
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Member'}
        4XX: {$ref: '#/components/responses/Refused'}
    delete:
      summary: Remove a member who has no loans
      responses:
        '204':
          description: Done.
        4XX: {$ref: '#/components/responses/Refused'}
  /loans:
    get:
      summary: List loans
      parameters:
        - {name: borrower, in: query, description: The number on the member's library card., schema: {type: integer, minimum: 1}}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/PerPage'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Loan'}}
        4XX: {$ref: '#/components/responses/Refused'}
    post:
      summary: Lend a copy to a member
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewLoan'}
      responses:
        '201':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Loan'}
        4XX: {$ref: '#/components/responses/Refused'}
  /loans/{id}:
    parameters:
      - {name: id, in: path, required: true, description: The number of the loan., schema: {type: integer, minimum: 1}}
    get:
      summary: Get a loan
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Loan'}
        4XX: {$ref: '#/components/responses/Refused'}
    delete:
      summary: End a loan
      responses:
        '204':
          description: Done.
        4XX: {$ref: '#/components/responses/Refused'}
  /loans/{id}/renew:
    parameters:
      - {name: id, in: path, required: true, description: The number of the loan., schema: {type: integer, minimum: 1}}
    post:
      summary: Renew a loan
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Loan'}
        4XX: {$ref: '#/components/responses/Refused'}
components:
  parameters:
    Page: {name: page, in: query, schema: {type: integer, minimum: 1, default: 1}}
    PerPage: {name: per_page, in: query, schema: {type: integer, minimum: 1, maximum: 50, default: 10}}
  responses:
    Refused:
      description: The request was refused.
      content:
        application/json:
          schema: {type: object, required: [message], properties: {message: {type: string}}}
  schemas:
    Branch:
      type: object
      required: [id, code]
      properties:
        id: {type: integer, minimum: 1}
        code: {type: string, description: The short code of the branch.}
    NewBook:
      type: object
      required: [title]
      properties:
        title: {type: string, minLength: 1, maxLength: 200}
    Book:
      type: object
      required: [id, title]
      properties:
        id: {type: integer, minimum: 1, description: The catalogue number of the book.}
        title: {type: string, minLength: 1, maxLength: 200}
    NewCopy:
      type: object
      required: [branch]
      properties:
        branch: {type: object, required: [id], properties: {id: {type: integer, minimum: 1}}}
    Copy:
      type: object
      required: [id, work, branch]
      properties:
        id: {type: integer, minimum: 1, description: The number of the physical copy.}
        work: {type: integer, minimum: 1, description: The catalogue number of the book.}
        branch: {type: object, required: [id], properties: {id: {type: integer, minimum: 1}}}
    NewMember:
      type: object
      required: [name]
      properties:
        name: {type: string, minLength: 1, maxLength: 100}
    Member:
      type: object
      required: [id, card, name]
      properties:
        id: {type: integer, minimum: 1, description: The desk at which the member enrolled.}
        card: {type: integer, minimum: 1, description: The number on the member's library card.}
        name: {type: string, minLength: 1, maxLength: 100}
    NewLoan:
      type: object
      required: [book_id, borrower]
      properties:
        book_id: {type: integer, minimum: 1, description: The number of the physical copy.}
        borrower: {type: integer, minimum: 1, description: The number on the member's library card.}
    Loan:
      type: object
      required: [id, book_id, borrower, renewals]
      properties:
        id: {type: integer, minimum: 1, description: The number of the loan.}
        book_id: {type: integer, minimum: 1, description: The number of the physical copy.}
        borrower: {type: integer, minimum: 1, description: The number on the member's library card.}
        renewals: {type: integer}
