// Model-labelled. The rules were adjusted while looking at these settings.
import { settings } from "./corpus.js";

export const secret = settings(String.raw`
# .env
DB_PASSWORD = hunter2
POSTGRES_PASSWORD = postgres
POSTGRES_PW = s3cr3t
MYSQL_ROOT_PASSWORD = 123456
MYSQL_PWD = toor
PGPASSWORD = correct-horse
REDIS_AUTH = foobared
REDIS_PASS = r3dis!
RABBITMQ_DEFAULT_PASS = guest
SMTP_PASS = abcd efgh ijkl mnop
MAIL_PASSWORD_PROD = Winter2024!
NEO4J_AUTH = neo4j/letmein
BASIC_AUTH = admin:changeit
JWT_SECRET = keyboard cat
JWT_REFRESH_SECRET = <hex 64>
SESSION_SECRET = <base64 43>=
NEXTAUTH_SECRET = <base64 43>=
SECRET_KEY_BASE = <hex 128>
DJANGO_SECRET_KEY = django-insecure-#x!<lower 20>(&%<lower 20>
APP_KEY = base64:<base64 43>=
APP_KEYS = <base64 22>==,<base64 22>==
API_TOKEN_SALT = <base64 22>==
PASSWORD_PEPPER = <alnum 12>
HASH_SALT = saltysalt
ENCRYPTION_KEY = <hex 32>
RAILS_MASTER_KEY = <hex 32>
SERVICE_ROLE_KEY = <jwt>
SUPABASE_KEY = <jwt>
HUGGINGFACE_KEY = hf<>_<alnum 34>
SSL_KEY = <base64 64>
OPENAI_KEY = sk<>-<alnum 48>
OPENAI_API_KEY = sk<>-proj-<url 80>
MAILGUN_KEY = key-<hex 32>
ALGOLIA_ADMIN_KEY = <hex 32>
SEGMENT_WRITE_KEY = <alnum 32>
PUSHER_APP_SECRET = <hex 20>
FIREBASE_SERVER_KEY = AAAA<url 7>:APA91b<url 120>
TOKEN_KEY = mysupersecretkey
AWS_SECRET_ACCESS_KEY = <base64 40>
AWS_ACCESS_KEY_ID = AK<>IA<upper 16>
AWS_SESSION_TOKEN = <base64 300>
AZURE_CLIENT_SECRET = <alnum 3>8Q~<url 34>
GOOGLE_CLIENT_SECRET = GOC<>SPX-<url 28>
GITHUB_TOKEN = gh<>p_<alnum 36>
AZURE_DEVOPS_PAT = <lower 52>
VAULT_SECRET_ID = <guid>
TWILIO_AUTH_TOKEN = <hex 32>
TELEGRAM_BOT_TOKEN = <digits 10>:AA<url 33>
DISCORD_TOKEN = <alnum 24>.<url 6>.<url 38>
STRIPE_WEBHOOK_SECRET = wh<>sec_<alnum 32>
NEW_RELIC_LICENSE_KEY = <hex 36>NRAL
GPG_PASSPHRASE = open sesame
WALLET_MNEMONIC = abandon ability able about above absent absorb abstract absurd abuse access accident
DEPLOYER_PRIVATE_KEY = 0x<hex 64>
ADMIN_PIN = 4821
WIFI_PSK = homenetwork
KEYSTORE_PASS = changeit
ADMIN_PASSWORD_HASH = $2b$10$<alnum 53>
INVITE_CODE = <alnum 24>
KEY = <hex 64>
DATABASE_URL = postgres://app:hunter2@db:5432/app
MONGODB_URI = mongodb+srv://app:<alnum 16>@cluster0.example.net/app?retryWrites=true
REDIS_URL = redis://:foobared@cache:6379/0
CELERY_BROKER = amqp://guest:guest@rabbit:5672//
CLOUDINARY_URL = cloudinary://<digits 15>:<url 27>@demo
HTTPS_PROXY = http://me:p%40ss@proxy.example:3128
SENTRY_DSN = https://<hex 32>@o1.ingest.sentry.example/42
MYSQL_DSN = app:hunter2@tcp(db:3306)/app?parseTime=true
ORACLE_URL = jdbc:oracle:thin:scott/tiger@db:1521/orcl
JDBC_URL = jdbc:postgresql://db/app?user=app&password=hunter2
GIT_REMOTE = https://gh<>p_<alnum 36>@git.example/acme/app.git
SLACK_URL = https://hooks.<>slack.com/services/T<upper 8>/B<upper 8>/<alnum 24>
ALERTS = https://discord.com/api/<>webhooks/<digits 18>/<url 68>
TEAMS_URL = https://acme.webhook.office.com/<>webhookb2/<guid>@<guid>/IncomingWebhook/<hex 32>/<guid>
NOTIFY_URL = https://api.telegram.org/<>bot<digits 10>:AA<url 33>/sendMessage
GEOCODER = https://maps.example/geocode?key=<alnum 32>
OTEL_EXPORTER_OTLP_HEADERS = x-api-key=<alnum 22>
UPSTREAM_HEADER = Basic YWRtaW46<alnum 12>
PROXY_HEADER = Bearer <alnum 40>
SERVICE_IDENTITY = <jwt>
MAILER = SG<>.<url 22>.<url 43>
CI_ACCESS = gl<>pat-<url 20>
REGISTRY_LOGIN = np<>m_<alnum 36>
LLM = sk<>-ant-api03-<url 90>
S3_USER = AK<>IA<upper 16>
MAPS = AI<>za<url 35>
PAYMENTS = sk<>_live_<alnum 24>
BOT = xo<>xb-<digits 12>-<digits 12>-<alnum 24>
DEPLOY = github<>_pat_<alnum 22>_<alnum 59>
SIGNER = -----BEGIN EC PRIV<>ATE KEY-----\n<base64 64>\n-----END EC PRIVATE KEY-----
GOOGLE_CREDENTIALS = {"type":"service_account","private_key_id":"<hex 40>"}
DOCKER_CONFIG_JSON = {"auths":{"registry.example":{"auth":"<base64 28>"}}}
GF_SECURITY_ADMIN_PASSWORD = grafana
KC_BOOTSTRAP_ADMIN_PASSWORD = admin
N8N_ENCRYPTION_KEY = <alnum 32>
MEILI_MASTER_KEY = masterKey
HASURA_GRAPHQL_ADMIN_SECRET = myadminsecretkey
OTP_SECRET = <hex 128>
ACTIVE_RECORD_ENCRYPTION_KEY_DERIVATION_SALT = <alnum 32>
NONCE_KEY = put ;x]<alnum 20>|~ here
LOGGED_IN_SALT = <base64 64>
ETHERSCAN_KEY = <upper 34>
ALCHEMY_URL = https://eth-mainnet.g.example/v2/<url 32>
RESEND_KEY = re_<alnum 8>_<alnum 24>
GROQ_APIKEY = gsk_<alnum 52>
REPLICATE_API_TOKEN = r8_<alnum 37>
PINECONE_KEY = <guid>
NOTION_INTEGRATION = ntn_<alnum 46>
DD_APP_KEY = <hex 40>
COVERALLS_REPO_TOKEN = <alnum 33>
TS_AUTHKEY = tskey-auth-<alnum 12>-<alnum 32>
FTP_PASSWD = ftp123
DBPASS = mysql
SQL_PW = Sql2019!
IMAP_PASSWORD = correct horse
CSC_KEY_PASSWORD = codesign
TOTP_SEED = <upper 32>
RCON_PASSWORD = minecraft
CLICKHOUSE_DSN = clickhouse://default:<alnum 12>@ch:9000/logs
ELASTIC_NODE = https://elastic:changeme@es:9200
MAILER_DSN = smtp://apikey:<url 40>@smtp.example:587
KAFKA_SASL_JAAS_CONFIG = org.apache.kafka.common.security.plain.PlainLoginModule required username="app" password="app-pw";
BETTERSTACK_HEARTBEAT = https://uptime.example/api/v1/heartbeat/<alnum 24>
MATTERMOST_URL = https://chat.example/hooks/<lower 26>
# appsettings
ConnectionStrings:Default = Server=db;Database=app;User Id=sa;Password=Pass@word1
ConnectionStrings:MySql = server=db;uid=root;pwd=toor
ConnectionStrings:Redis = cache.example:6380,password=<base64 43>=,ssl=True
ConnectionStrings:Storage = DefaultEndpointsProtocol=https;AccountName=acme;AccountKey=<base64 86>==
ConnectionStrings:Bus = Endpoint=sb://acme.example/;SharedAccessKeyName=Root;SharedAccessKey=<base64 43>=
ApplicationInsights:ConnectionString = InstrumentationKey=<guid>;IngestionEndpoint=https://in.example/
ApplicationInsights:InstrumentationKey = <guid>
Stripe:Key = <alnum 24>
Cosmos:PrimaryKey = <base64 86>==
Cosmos:SecondaryKey = <base64 86>==
Cache:Key = <base64 43>=
Jwt:Key = ThisIsMySuperSecretSigningKey
JwtSettings:SecurityKey = a long phrase for signing
Tokens:Key = 0123456789ABCDEF
Seed:AdminPass = Admin123!
Smtp:Pass = mailpass
Ldap:BindPw = ldap-bind
AzureAd:ClientSecret = <url 40>
Authentication:Facebook:AppSecret = <hex 32>
Kestrel:Certificates:Default:Password = crypticpassword
SendGrid:ApiKey = SG<>.<url 22>.<url 43>
Search:QueryKey = <alnum 52>
Storage:Key1 = <base64 86>==
Storage:SasUrl = https://acme.blob.example/c?sv=2022-11-02&sp=r&sig=<alnum 44>%3D
Functions:Url = https://acme.example/api/run?code=<url 54>==
ApiKeys:Weather = abc123
ApiKeys:PaymentProvider = demo-key
Clients:0:ClientSecrets:0:Value = secret
Secrets:Database = tiger
Users:0:Password = alice
Recaptcha:SecretKey = 6L<url 38>
Headers:Authorization = Token <hex 40>
Headers:Ocp-Apim-Subscription-Key = <hex 32>
Serilog:WriteTo:1:Args:apiKey = <alnum 20>
Syncfusion:License = <base64 88>
machineKey:validationKey = <hex 128>
Encryption:Keys:0 = <base64 43>=
ConnectionStrings:Oracle = User Id=hr;Password=hr;Data Source=db:1521/XE
ConnectionStrings:AppConfig = Endpoint=https://acme.example;Id=<alnum 8>;Secret=<base64 43>=
ConnectionStrings:SignalR = Endpoint=https://acme.example;AccessKey=<base64 43>=;Version=1.0;
AppSettings:Secret = THIS IS USED TO SIGN AND VERIFY TOKENS
Twilio:AuthToken = <hex 32>
Mailchimp:Key = <hex 32>-us6
Speech:Key = <hex 32>
Aes:Key = <base64 43>=
PayPal:Signature = <url 56>
Umbraco:Imaging:HMACSecretKey = <base64 86>==
Hangfire:Dashboard:Pwd = jobs
Certificates:PfxPass = export
Wechat:EncodingAESKey = <alnum 43>
Alipay:MerchantPrivateKey = MIIEvQIBADANBg<base64 500>
Okta:ApiToken = 00<url 40>
Unleash:Headers:X-Api-Key = default:development.<hex 56>
# Helm and Kubernetes
auth:rootPassword = r00t
auth:replicationPassword = repl
postgresql:auth:postgresPassword = <alnum 10>
grafana:adminPassword = prom-operator
rabbitmq:auth:erlangCookie = <alnum 32>
minio:secretKey = minio123
mongodb:auth:replicaSetKey = <alnum 16>
airflow:fernetKey = <url 43>=
oauth2:cookieSecret = <base64 43>=
datadog:appKey = <hex 40>
tls:key = LS0tLS1CRUdJTi<base64 400>
runner:registrationToken = GR1348941<url 20>
alertmanager:receivers:0:pagerduty_configs:0:service_key = <hex 32>
alertmanager:global:slack_api_url = https://hooks.<>slack.com/services/T<upper 8>/B<upper 8>/<alnum 24>
registry:htpasswd = admin:$2y$05$<alnum 53>
imageCredentials:password = dckr<>_pat_<url 27>
env:0:name = DB_PASSWORD && env:0:value = hunter2
extraEnv:3:name = API_KEY && extraEnv:3:value = abc123
env:1:name = STRIPE_KEY && env:1:value = <alnum 32>
Parameters:0:ParameterKey = DbPassword && Parameters:0:ParameterValue = hunter2
add:0:key = SmtpPassword && add:0:value = hunter2
args:0 = --requirepass && args:1 = foobared
args:2 = --client-secret=<alnum 20>
configuration = host: db\nuser: app\npassword: hunter2\n
files:app.ini = [database]\nuser = app\npass = hunter2\n
extraConfig = smtp:\n  auth_key: "<alnum 20>"\n
settingsXml = <server><username>ci</username><password>hunter2</password></server>
argocd:configs:secret:argocdServerAdminPassword = $2a$10$<alnum 53>
harbor:core:xsrfKey = <alnum 32>
loki:storage:s3:secretAccessKey = <base64 40>
consul:gossipKey = <base64 43>=
jupyterhub:proxy:secretToken = <hex 64>
superset:extraSecretEnv:MAPBOX = pk.<alnum 60>
cloudflared:tunnelSecret = <base64 43>=
ldap:bindCredential = ldap123
data:.dockerconfigjson = eyJhdXRocyI6<base64 120>
stringData:tls.key = -----BEGIN PRIV<>ATE KEY-----\n<base64 64>\n
opsgenie:api_key = <guid>
env:5:name = SMTP_PASS && env:5:value = mailpw
extraVars:0:name = SESSION_SECRET && extraVars:0:value = cats
initdb:scripts:init.sql = CREATE USER app WITH PASSWORD 'app-pw';
datasources.yaml = datasources:\n  - name: pg\n    secureJsonData:\n      password: "grafana"\n
# Compose
services:web:environment:0 = SECRET_KEY=dev-only
services:db:environment:1 = POSTGRES_PW=hunter2
services:db:environment:2 = MYSQL_ROOT_PASSWORD=example
services:api:environment:3 = STRIPE_KEY=<alnum 32>
services:api:environment:4 = DATABASE_URL=postgres://app:app@db/app
services:api:environment:5 = MAILER=SG<>.<url 22>.<url 43>
services:api:environment:6 = ADMIN_PASS=letmein
services:db:environment:SA_PASSWORD = Your_password123
services:db:environment:DB_PASSWORD = $<>{DB_PASSWORD:-hunter2}
services:redis:command = redis-server --requirepass foobared --appendonly yes
services:tunnel:command = tunnel run --token <base64 120>
services:app:environment:JAVA_OPTS = -Xmx1g -Djavax.net.ssl.keyStorePassword=changeit
services:proxy:labels:0 = traefik.http.middlewares.a.basicauth.users=admin:$$apr1$$<alnum 8>$$<alnum 22>
services:api:healthcheck:test = curl -H "Authorization: Bearer <alnum 30>" http://localhost/health
services:mongo:environment:0 = MONGO_INITDB_ROOT_PASSWORD=example
services:es:environment:3 = ELASTIC_PASSWORD=changeme
services:vault:environment:0 = VAULT_DEV_ROOT_TOKEN_ID=myroot
services:influx:environment:4 = DOCKER_INFLUXDB_INIT_ADMIN_TOKEN=my-super-token
services:pihole:environment:WEBPASSWORD = pihole
services:wg:environment:1 = WIREGUARD_PRESHARED_KEY=<base64 43>=
services:drone:environment:2 = DRONE_RPC_SECRET=<hex 32>
services:db:healthcheck:test = mysqladmin ping -uroot -prootpw
services:flower:command = celery flower --basic_auth=admin:flower
services:lab:command = start-notebook.sh --NotebookApp.token=letmein
services:ngrok:command:2 = --authtoken && services:ngrok:command:3 = <alnum 27>_<alnum 21>
`);

export const harmless = settings(String.raw`
# .env
NODE_ENV = production
PORT = 3000
LOG_LEVEL = debug
APP_URL = https://shop.example
DB_HOST = db.internal
DB_USER = app
DATABASE_URL = postgres://db:5432/app?sslmode=require
REDIS_URL = redis://cache:6379/0
MYSQL_DSN = app@tcp(db:3306)/app
AUTH_URL = http://auth:8080/realms/shop
TOKEN_SERVICE = on
MAIL_FROM = Shop <noreply@shop.example>
CONTACT = mailto:help@shop.example
GIT_REMOTE = git@git.example:acme/app.git
GIT_COMMIT = <hex 40>
AZURE_TENANT_ID = <guid>
GOOGLE_CLIENT_ID = <digits 12>-<lower 32>.apps.googleusercontent.com
AWS_REGION = eu-west-1
KMS_KEY_ID = alias/app
S3_KEY_PREFIX = uploads/
S3_OBJECT_KEY = reports/latest.csv
CACHE_KEY = products-v2
STRIPE_PUBLISHABLE_KEY = pk_test_<alnum 24>
VAPID_PUBLIC_KEY = B<url 86>
RECAPTCHA_SITE_KEY = 6L<url 38>
SSL_KEY = /etc/ssl/private/site.key
SSL_KEY_FILE = certs/site.key
JWT_PRIVATE_KEY_PATH = keys/private.pem
GOOGLE_APPLICATION_CREDENTIALS = ./service-account.json
DB_PASSWORD_FILE = /run/secrets/db_password
PWD = /home/app/shop
JWT_EXPIRES_IN = 15m
JWT_ALGORITHM = HS256
ACCESS_TOKEN_EXPIRE_MINUTES = 30
REFRESH_TOKEN_TTL = 7d
TOKEN_URL = https://login.example/<guid>/oauth2/v2.0/token
TOKEN_HEADER = X-Auth-Token
CSRF_TOKEN_NAME = _csrf
API_KEY_HEADER = X-Api-Key
PASSWORD_MIN_LENGTH = 12
PASSWORD_RESET_URL = https://shop.example/reset
PASSWORD_RESET_TIMEOUT = 3600
PASSWORD_HASH_ALGORITHM = argon2id
BCRYPT_SALT_ROUNDS = 10
SECRET_ROTATION_DAYS = 90
SECRETS_PROVIDER = vault
AWS_SECRET_NAME = prod/shop/db
MAX_TOKENS = 4096
TOKENIZERS_PARALLELISM = false
ALLOW_EMPTY_PASSWORD = yes
CORS_CREDENTIALS = true
SMTP_AUTH = true
MAIL_AUTH = plain
ENABLE_AUTH = 1
AUTH_PROVIDER = github
OAUTH_SCOPES = openid profile email
SESSION_COOKIE = shop.sid
KEYCLOAK_REALM = shop
KEYBOARD_LAYOUT = us
CACHE_BYPASS = admin
PROXY_PASS = http://app:3000
PASSPORT_STRATEGY = local
COUNTRY_CODE = DE
LOCALE = sk-SK
PLAN = Basic subscription
HF_MODEL = hf_text_classifier
WEBHOOK_URL = https://shop.example/api/webhooks/stripe
CRON = */5 * * * *
NODE_OPTIONS = --max-old-space-size=4096 --enable-source-maps
OTEL_RESOURCE_ATTRIBUTES = service.name=shop,deployment.environment=prod
TZ = Europe/Berlin
RAILS_MAX_THREADS = 5
SESSION_DRIVER = redis
SESSION_LIFETIME = 120
MAIL_ENCRYPTION = tls
PUSHER_APP_CLUSTER = mt1
NEXT_PUBLIC_GA_ID = G-<upper 10>
NEXTAUTH_URL = http://localhost:3000
AUTH_TRUST_HOST = true
AUTH0_AUDIENCE = https://api.shop.example
COGNITO_USER_POOL_ID = eu-west-1_<alnum 9>
JWT_PUBLIC_KEY_PATH = config/jwt/public.pem
JWKS_URI = https://login.example/.well-known/jwks.json
REFRESH_TOKEN_EXPIRATION = 30d
RESET_TOKEN_HOURS = 2
TOKEN_SYMBOL = ACME
OTP_LENGTH = 6
DISABLE_PASSWORD_LOGIN = false
SSH_KEY_NAME = deploy
SSL_CERT_DIR = /etc/ssl/certs
TLS_KEY = ./certs/localhost-key.pem
I18N_FALLBACK_KEY = common.missing
QUEUE_KEY = mail:outgoing
CONTRACT_ADDRESS = 0x<hex 40>
SQS_QUEUE = https://sqs.eu-west-1.example/123456789012/orders
ROLE_ARN = arn:aws:iam::123456789012:role/app
DB_SECRET_ARN = arn:aws:secretsmanager:eu-west-1:123456789012:secret:db
DATABASE_URL = file:./dev.db
KAFKA_SASL_MECHANISM = SCRAM-SHA-512
CORS_ALLOWED_HEADERS = Content-Type,Authorization,X-Api-Key
RELEASE = shop@2.14.0+<hex 7>
HEALTHCHECK_PATH = /healthz
# appsettings
AllowedHosts = *
Logging:LogLevel:Default = Information
Logging:LogLevel:Microsoft.AspNetCore.Authorization = Warning
Serilog:MinimumLevel:Override:Microsoft.IdentityModel.Tokens = Error
Serilog:WriteTo:0:Args:outputTemplate = [{Timestamp:HH:mm:ss} {Level:u3}] {Message:lj}{NewLine}
Serilog:WriteTo:0:Name = Console
ConnectionStrings:Default = Server=(localdb)\mssqllocaldb;Database=app;Trusted_Connection=True
ConnectionStrings:Sqlite = Data Source=app.db
ConnectionStrings:Storage = UseDevelopmentStorage=true
ConnectionStrings:EventBus = amqp://localhost
Kestrel:Endpoints:Https:Url = https://*:5001
Kestrel:Certificates:Default:Path = site.pfx
AzureAd:Instance = https://login.microsoftonline.com/
AzureAd:ClientId = <guid>
AzureAd:CallbackPath = /signin-oidc
AzureAd:ClientCredentials:0:SourceType = SignedAssertionFromManagedIdentity
Auth:Domain = acme.eu.example
Auth:KeyVaultUrl = https://acme.vault.example/
KeyVault:Name = acme-prod
Jwt:Issuer = https://shop.example
Jwt:Audience = shop-api
Jwt:AccessTokenExpirationMinutes = 60
Tokens:Issuer = shop
TokenValidation:ValidateIssuer = true
Identity:Password:RequiredLength = 8
Identity:Password:RequireDigit = true
Identity:Lockout:MaxFailedAccessAttempts = 5
Cosmos:PartitionKey = tenant
Cosmos:PartitionKeyPath = /tenantId
Table:RowKey = settings
Table:PrimaryKey = order_id
Dynamo:SortKey = createdAt
Rabbit:RoutingKey = orders.created
Redis:KeyPrefix = shop:
Jobs:LockKey = jobs:nightly
Cache:Key = catalogue
DataProtection:KeyLifetime = 90
OpenAI:MaxTokenTotal = 8191
OpenAI:Auth = ApiKey
Search:AnswerTokens = 300
RateLimit:TokenLimit = 100
RateLimit:TokensPerPeriod = 20
Ui:HotKey = Ctrl+K
Ui:Prompt = Enter your password
Mail:Templates:ResetPassword:TemplateName = reset
ReverseProxy:Routes:api:AuthorizationPolicy = default
ReverseProxy:Routes:api:Match:Path = /api/{**catch-all}
Certificate:Thumbprint = <hex 40>
DetailedErrors = true
Logging:LogLevel:Microsoft.AspNetCore.DataProtection.KeyManagement = Debug
Logging:Console:FormatterName = json
IdentityServer:Key:Type = Development
IdentityServer:Clients:0:AllowedGrantTypes:0 = client_credentials
IdentityServer:Clients:0:RequireClientSecret = false
IdentityServer:Clients:0:AccessTokenLifetime = 3600
Authentication:Schemes:Bearer:ValidIssuer = dotnet-user-jwts
Authentication:Cookie:Name = .Shop.Auth
Authorization:DefaultRole = Reader
PasswordPolicy:RequiredUniqueChars = 2
PasswordHasher:IterationCount = 100000
ConnectionStrings:Reporting = Server=tcp:db.example,1433;Authentication=Active Directory Default;Encrypt=True
IpRateLimiting:ClientIdHeader = X-ClientId
Swagger:RoutePrefix = docs
Routes:0:AuthenticationOptions:AuthenticationProviderKey = Bearer
Quartz:JobKey = cleanup
Marten:TenantKey = tenant_id
Features:Passkeys = true
# Helm and Kubernetes
replicaCount = 2
image:repository = registry.example/acme/shop
image:digest = sha256:<hex 64>
image:pullPolicy = IfNotPresent
imagePullSecrets:0:name = regcred
global:imagePullSecrets:0 = regcred
auth:enabled = true
auth:username = app
auth:existingSecret = shop-postgresql
auth:existingSecretPasswordKey = redis-password
auth:secretKeys:adminPasswordKey = postgres-password
auth:usePasswordFiles = false
serviceAccount:automountServiceAccountToken = false
secret:create = true
externalSecrets:enabled = false
ingress:tls:0:secretName = shop-tls
ingress:annotations:cert-manager.io/cluster-issuer = letsencrypt
ingress:annotations:nginx.ingress.kubernetes.io/ssl-passthrough = true
volumes:0:secret:defaultMode = 420
env:0:valueFrom:secretKeyRef:name = shop-db
env:0:valueFrom:secretKeyRef:key = password
env:1:valueFrom:configMapKeyRef:key = log-level
envFrom:0:secretRef:name = shop-env
env:0:name = DB_PASSWORD
env:2:name = LOG_LEVEL && env:2:value = info
env:3:name = USE_PASSWORD && env:3:value = false
env:4:name = TOKEN_TTL && env:4:value = 3600
tolerations:0:key = node-role.kubernetes.io/control-plane
tolerations:0:key = dedicated && tolerations:0:value = batch
affinity:podAntiAffinity:required:0:topologyKey = kubernetes.io/hostname
nodeAffinityPreset:key = zone
resources:limits:memory = 512Mi
args:0 = --port && args:1 = 8080
args:2 = --tls-private-key-file=/certs/tls.key
configuration = maxmemory 256mb\nappendonly yes\n
config = auth:\n  enabled: true\nserver:\n  port: 8080\n
podAnnotations:checksum/config = <hex 64>
fullnameOverride = shop
auth:database = shop
auth:createAdminPassword = true
tls:certKeyFilename = tls.key
tls:existingSecret = wildcard-tls
metrics:serviceMonitor:bearerTokenFile = /var/run/secrets/kubernetes.io/serviceaccount/token
externalSecret:refreshInterval = 1h
externalSecret:secretStoreRef:kind = ClusterSecretStore
podAnnotations:vault.hashicorp.com/agent-inject = true
ingress:annotations:nginx.ingress.kubernetes.io/auth-type = basic
ingress:annotations:nginx.ingress.kubernetes.io/auth-secret = basic-auth
matchExpressions:0:key = app.kubernetes.io/name
securityContext:runAsUser = 1001
rules:0:resources:0 = secrets
env:6:name = JAVA_OPTS && env:6:value = -Xms256m -Dfile.encoding=UTF-8
env:7:name = TLS_KEY_PATH && env:7:value = /tls/tls.key
nginx.conf = server {\n  listen 80;\n  location / { proxy_pass http://app:3000; }\n}\n
# Compose
services:db:image = postgres:16-alpine
services:vault:image = acme/secret-sync:1.4
services:web:ports:0 = 8080:80
services:web:volumes:0 = ./secrets:/run/secrets:ro
services:web:environment:0 = NODE_ENV=production
services:web:environment:1 = AUTH_URL=http://auth:8080
services:db:environment:2 = POSTGRES_PASSWORD_FILE=/run/secrets/db
services:db:environment:3 = POSTGRES_HOST_AUTH_METHOD=trust
services:db:environment:POSTGRES_PASSWORD = $<>{POSTGRES_PASSWORD}
services:db:healthcheck:test = pg_isready -U postgres
services:redis:command = redis-server --save 60 1 --loglevel warning
services:web:labels:0 = traefik.http.routers.web.entrypoints=websecure
services:web:restart = unless-stopped
secrets:db_password:file = ./db_password.txt
secrets:api_key:external = true
services:web:build:args:0 = NODE_VERSION=20
services:web:depends_on:db:condition = service_healthy
services:web:secrets:0 = db_password
services:db:environment:0 = MYSQL_RANDOM_ROOT_PASSWORD=yes
services:kafka:environment:KAFKA_ADVERTISED_LISTENERS = PLAINTEXT://kafka:9092
services:es:environment:0 = xpack.security.enabled=false
services:proxy:command:1 = --providers.docker=true
services:keycloak:command = start-dev --import-realm
services:web:env_file:0 = .env.secrets
`);
