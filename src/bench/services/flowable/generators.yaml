# Gives the process engine a process to deploy.
- operation: POST /repository/deployments
  file: one.bpmn
