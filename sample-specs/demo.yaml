openapi: 3.0.3
info:
  title: APIPilot demo
  version: 1.0.0
  description: >-
    A small code-hosting service with projects, commits, issues and users. It keeps its records in memory.
    Lists give the sample records first, then the others, newest first.
    A new private project is hidden from every account but the one that created it.
servers:
  - url: http://127.0.0.1:8080
security:
  - bearer: []
paths:
  /projects:
    get:
      operationId: listProjects
      tags: [projects]
      summary: List projects
      parameters:
        - name: search
          in: query
          description: Only projects whose name contains this text.
          schema: {type: string, maxLength: 100}
        - name: id_after
          in: query
          description: Only projects with a greater id than this.
          schema: {type: integer, minimum: 0}
        - $ref: '#/components/parameters/Page'
        - $ref: '#/components/parameters/PerPage'
      responses:
        '200':
          description: A page of projects.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Project'}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '500': {$ref: '#/components/responses/Failed'}
    post:
      operationId: createProject
      tags: [projects]
      summary: Create a project with a first commit
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewProject'}
      responses:
        '201':
          description: The project was created.
          headers:
            Location:
              description: The path of the new project.
              schema: {type: string}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '415': {$ref: '#/components/responses/NotJson'}
  /projects/{id}:
    parameters:
      - $ref: '#/components/parameters/ProjectId'
    get:
      operationId: getProject
      tags: [projects]
      summary: Get a project
      responses:
        '200':
          description: The project.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Project'}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
    delete:
      operationId: deleteProject
      tags: [projects]
      summary: Delete a project with its commits and issues
      responses:
        '204':
          description: The project was deleted.
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
  /projects/{id}/repository/commits:
    parameters:
      - $ref: '#/components/parameters/ProjectId'
    get:
      operationId: listCommits
      tags: [commits]
      summary: List a project's commits
      parameters:
        - $ref: '#/components/parameters/Page'
        - $ref: '#/components/parameters/PerPage'
      responses:
        '200':
          description: A page of commits.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Commit'}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
  /projects/{id}/repository/commits/{sha}:
    parameters:
      - $ref: '#/components/parameters/ProjectId'
      - $ref: '#/components/parameters/Sha'
    get:
      operationId: getCommit
      tags: [commits]
      summary: Get a commit
      parameters:
        - name: stats
          in: query
          description: Whether to count the changed lines.
          schema: {type: boolean}
      responses:
        '200':
          description: The commit.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Commit'}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
  /projects/{id}/issues:
    parameters:
      - $ref: '#/components/parameters/ProjectId'
    get:
      operationId: listIssues
      tags: [issues]
      summary: List a project's issues
      parameters:
        - name: state
          in: query
          description: Only issues in this state.
          schema: {type: string, enum: [opened, closed]}
        - name: assignee_id
          in: query
          description: The id of the assigned user.
          schema: {type: integer, minimum: 1}
        - $ref: '#/components/parameters/Page'
        - $ref: '#/components/parameters/PerPage'
      responses:
        '200':
          description: A page of issues.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Issue'}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
    post:
      operationId: createIssue
      tags: [issues]
      summary: Create an issue
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewIssue'}
      responses:
        '201':
          description: The new issue.
          headers:
            Location:
              description: The path of the new issue.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Issue'}
          links:
            GetIssue:
              operationId: getIssue
              parameters:
                id: $response.body#/project_id
                issue_iid: $response.body#/iid
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '415': {$ref: '#/components/responses/NotJson'}
        '500': {$ref: '#/components/responses/Failed'}
  /projects/{id}/issues/{issue_iid}:
    parameters:
      - $ref: '#/components/parameters/ProjectId'
      - $ref: '#/components/parameters/IssueIid'
    get:
      operationId: getIssue
      tags: [issues]
      summary: Get an issue
      responses:
        '200':
          description: The issue.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Issue'}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
    patch:
      operationId: updateIssue
      tags: [issues]
      summary: Change an issue
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/IssueChange'}
      responses:
        '200':
          description: The changed issue.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Issue'}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '415': {$ref: '#/components/responses/NotJson'}
    delete:
      operationId: deleteIssue
      tags: [issues]
      summary: Delete an issue
      responses:
        '204':
          description: The issue was deleted.
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
  /projects/{id}/issues/{issue_iid}/close:
    parameters:
      - $ref: '#/components/parameters/ProjectId'
      - $ref: '#/components/parameters/IssueIid'
    post:
      operationId: closeIssue
      tags: [issues]
      summary: Close an issue
      responses:
        '200':
          description: The closed issue.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Issue'}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
  /projects/{id}/issues/{issue_iid}/reopen:
    parameters:
      - $ref: '#/components/parameters/ProjectId'
      - $ref: '#/components/parameters/IssueIid'
    post:
      operationId: reopenIssue
      tags: [issues]
      summary: Reopen an issue
      responses:
        '200':
          description: The reopened issue.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Issue'}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
  /users:
    get:
      operationId: listUsers
      tags: [users]
      summary: List users
      parameters:
        - $ref: '#/components/parameters/Page'
        - $ref: '#/components/parameters/PerPage'
      responses:
        '200':
          description: A page of users.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/User'}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
    post:
      operationId: createUser
      tags: [users]
      summary: Create a user
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewUser'}
      responses:
        '201':
          description: The new user.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/User'}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '415': {$ref: '#/components/responses/NotJson'}
  /users/{username}:
    parameters:
      - $ref: '#/components/parameters/Username'
    get:
      operationId: getUser
      tags: [users]
      summary: Get a user
      responses:
        '200':
          description: The user.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/User'}
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
    delete:
      operationId: deleteUser
      tags: [users]
      summary: Delete a user
      responses:
        '204':
          description: The user was deleted.
        '400': {$ref: '#/components/responses/Invalid'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer}
  parameters:
    ProjectId:
      name: id
      in: path
      required: true
      description: The id of the project.
      schema: {type: integer, minimum: 1}
    Sha:
      name: sha
      in: path
      required: true
      description: The hash of the commit.
      schema: {type: string}
    IssueIid:
      name: issue_iid
      in: path
      required: true
      description: The number of the issue within its project.
      schema: {type: integer, minimum: 1}
    Username:
      name: username
      in: path
      required: true
      description: The name that the user logs in with.
      schema: {type: string}
    Page:
      name: page
      in: query
      schema: {type: integer, minimum: 1, default: 1}
    PerPage:
      name: per_page
      in: query
      schema: {type: integer, minimum: 1, maximum: 50, default: 10}
  responses:
    Invalid:
      description: The request is not valid.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
    Unauthorized:
      description: The bearer token is missing or wrong.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
    NotFound:
      description: A record named in the path or the body does not exist.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
    Conflict:
      description: The request does not fit the record's present state.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
    TooLarge:
      description: The body is larger than 1 MiB.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
    NotJson:
      description: The body is not application/json.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
    Failed:
      description: The server failed.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
  schemas:
    Project:
      type: object
      required: [id, name, visibility]
      properties:
        id: {type: integer, description: The id of the project.}
        name: {type: string}
        visibility: {type: string, enum: [private, public]}
        owner_id: {type: integer, description: The id of the user who owns the project.}
    NewProject:
      type: object
      required: [name]
      properties:
        name: {type: string, minLength: 1, maxLength: 100}
        visibility: {type: string, enum: [private, public], default: private}
        owner_id: {type: integer, minimum: 1, description: The id of the user who owns the project.}
    Commit:
      type: object
      required: [id, short_id, title, parent_ids]
      properties:
        id: {type: string, description: The full hash of the commit.}
        short_id: {type: string, description: The abbreviated hash of the commit.}
        title: {type: string}
        parent_ids:
          type: array
          items: {type: string, description: The full hash of a parent commit.}
        author_login: {type: string, description: The name that the commit's author logs in with.}
        stats:
          type: object
          required: [changed_lines]
          properties:
            changed_lines: {type: integer}
    Issue:
      type: object
      required: [id, iid, project_id, title, state, weight]
      properties:
        id: {type: integer, description: The id of the issue across all projects.}
        iid: {type: integer, description: The number of the issue within its project.}
        project_id: {type: integer}
        title: {type: string}
        state: {type: string, enum: [opened, closed]}
        weight: {type: integer}
        assignee_id: {type: integer, description: The id of the assigned user.}
        commit_sha: {type: string, description: The hash of the commit that caused the issue.}
    NewIssue:
      type: object
      required: [title, priority]
      properties:
        title: {type: string, minLength: 1, maxLength: 120}
        priority: {type: string, maxLength: 20, description: How urgent the issue is.}
        weight: {type: integer, minimum: 0, maximum: 20, default: 1}
        assignee_id: {type: integer, minimum: 1, description: The id of the assigned user.}
        commit_sha: {type: string, description: The hash of the commit that caused the issue.}
    IssueChange:
      type: object
      properties:
        title: {type: string, minLength: 1, maxLength: 120}
        assignee_id: {type: integer, minimum: 1, description: The id of the assigned user.}
    User:
      type: object
      required: [id, username, name]
      properties:
        id: {type: integer, description: The id of the user.}
        username: {type: string, description: The name that the user logs in with.}
        name: {type: string, description: The user's full name.}
    NewUser:
      type: object
      required: [username, name]
      properties:
        username: {type: string, pattern: '^[a-z][a-z0-9_]{2,29}$', description: The name that the user logs in with.}
        name: {type: string, minLength: 1, maxLength: 100, description: The user's full name.}
    Error:
      type: object
      required: [message]
      properties:
        message: {type: string}
