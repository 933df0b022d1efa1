// Each line: a family of rivals, then its members. "a/b" are two names for one thing, and "(x)" is what it implies.
export const TECHNOLOGIES = `
language: python/py/pythonic, javascript/js/typescript/ts/node/nodejs/ecmascript, java/jvm, kotlin, csharp/dotnet/net core, fsharp, golang, rust, ruby, php, swift, cpp, perl, scala, elixir, dart, haskell, lua, julia, zig, clojure, solidity, bash/shell script/zsh, powershell, objective c, matlab, cobol
framework: react/reactjs/jsx/tsx (javascript), nextjs (react), react native/expo (javascript), vue/vuejs (javascript), nuxt (vue), angular (javascript), svelte/sveltekit (javascript), solidjs (javascript), astro (javascript), remix (react), expressjs (javascript), nestjs (javascript), fastify (javascript), hono (javascript), electron (javascript), django (python), flask (python), fastapi (python), spring/spring boot/springboot (java), quarkus (java), micronaut (java), ktor (kotlin), rails (ruby), laravel (php), symfony (php), wordpress (php), aspnet (csharp), blazor (csharp), winui (csharp), wpf (csharp), maui (csharp), flutter (dart), swiftui (swift), uikit (swift), jetpack compose (kotlin), tauri (rust)
test-tool: jest (javascript), vitest (javascript), mocha (javascript), pytest (python), junit (java), xunit (csharp), nunit (csharp), mstest (csharp), rspec (ruby), phpunit (php)
browser-tool: playwright, cypress, selenium, puppeteer
cloud: aws/amazon web services, azure, gcp/google cloud, cloudflare, vercel, netlify, heroku, digitalocean, firebase, oci, alibaba
database: postgres/postgresql/psql, supabase (postgres), mysql/mariadb, sqlite, mongodb/mongo, redis, dynamodb, cosmos/cosmosdb, cassandra, elasticsearch/opensearch, clickhouse, snowflake, bigquery, sql server/mssql, oracle, neo4j, duckdb, databricks
orm: prisma, drizzle, typeorm, sequelize, sqlalchemy, hibernate/jpa, entity framework/ef core/efcore
infrastructure: terraform/opentofu, pulumi, bicep, cloudformation, cdk, ansible, helm (kubernetes), kubernetes/k8s/kubectl, docker/dockerfile
mesh: istio, linkerd, consul
forge: github/gh, gitlab, bitbucket, azure devops/ado, jenkins, circleci
tracker: jira, asana, trello, clickup, confluence, notion, obsidian, airtable, sharepoint
chat: slack, discord, microsoft teams, telegram, whatsapp, gmail, outlook
payment: stripe, paypal, adyen, braintree
crm: salesforce, hubspot, shopify, zendesk
file: pdf, docx/word document/word doc/word file, xlsx/excel/spreadsheet/workbook, pptx/powerpoint, csv/tsv, markdown, latex, epub, svg, gif, xml, yaml
diagram-tool: mermaid, plantuml, excalidraw, drawio, graphviz
system: ios/iphone/ipad, android, macos, linux, ubuntu/debian (linux), fedora (linux), centos/rhel (linux), arch linux (linux), visionos
model-maker: openai/gpt/chatgpt, gemini, anthropic, mistral, ollama, hugging face/huggingface
ml-tool: pytorch, tensorflow/keras, jax, scikit learn/sklearn
agent-tool: langchain/langgraph, llamaindex, crewai, autogen, semantic kernel
data-tool: pandas, polars, dask, pyspark/apache spark, airflow, dbt, kafka, rabbitmq
chart-tool: matplotlib, seaborn, plotly, d3, power bi/powerbi, tableau
monitor-tool: prometheus, grafana, datadog, sentry, new relic, splunk, application insights
build-tool: webpack, vite, bazel, gradle, maven, cmake, turborepo, nx
scanner: semgrep, codeql, snyk, sonarqube, trivy
engine: unity, unreal, godot
api-style: graphql, grpc, websocket, soap
standard: gdpr, hipaa, soc2/soc 2, pci, iso 27001/iso27001, iso 13485/iso13485, iso 9001, fda, ccpa
network: linkedin, twitter/tweet, instagram, tiktok, youtube, reddit, facebook
`;
