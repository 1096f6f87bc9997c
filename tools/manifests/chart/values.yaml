port: 8080
logLevel: info
workers: 4
password: ""
settings:
  cache: { seconds: 30 }
