import { splitWords } from '../meaning/tokens';

const TECHNOLOGIES = new Set(
  `ado adyen airflow airtable alibaba android angular ansible anthropic asana aspnet astro autogen aws
  azure bash bazel bicep bigquery bitbucket blazor braintree cassandra ccpa cdk centos chatgpt circleci
  clickhouse clickup clojure cloudflare cloudformation cmake cobol codeql confluence consul cosmos
  cosmosdb cpp crewai csharp csv cypress d3 dart dask databricks datadog dbt debian digitalocean discord
  django docker dockerfile docx dotnet drawio drizzle duckdb dynamodb ecmascript efcore elasticsearch
  electron elixir epub excalidraw excel expo expressjs facebook fastapi fastify fda fedora firebase flask
  flutter fsharp gcp gdpr gemini gh gif github gitlab gmail godot golang gpt gradle grafana graphql
  graphviz grpc haskell helm heroku hibernate hipaa hono hubspot huggingface instagram ios ipad iphone
  iso13485 iso27001 istio java javascript jax jenkins jest jira jpa js jsx julia junit jvm k8s kafka keras
  kotlin ktor kubectl kubernetes langchain langgraph laravel latex linkedin linkerd linux llamaindex lua
  macos mariadb markdown matlab matplotlib maui maven mermaid micronaut mistral mocha mongo mongodb mssql
  mstest mysql neo4j nestjs netlify nextjs node nodejs notion nunit nuxt nx obsidian oci ollama openai
  opensearch opentofu oracle outlook pandas paypal pci pdf perl php phpunit plantuml playwright plotly
  polars postgres postgresql powerbi powerpoint powershell pptx prisma prometheus psql pulumi puppeteer py
  pyspark pytest python pythonic pytorch quarkus rabbitmq rails react reactjs reddit redis remix rhel
  rspec ruby rust salesforce scala seaborn selenium semgrep sentry sequelize sharepoint shopify sklearn
  slack snowflake snyk soap soc2 solidity solidjs sonarqube splunk spreadsheet spring springboot
  sqlalchemy sqlite stripe supabase svelte sveltekit svg swift swiftui symfony tableau tauri telegram
  tensorflow terraform tiktok trello trivy ts tsv tsx turborepo tweet twitter typeorm typescript ubuntu
  uikit unity unreal vercel visionos vite vitest vue vuejs webpack websocket whatsapp winui wordpress
  workbook wpf xlsx xml xunit yaml youtube zendesk zig zsh`.split(/\s+/),
);

/** The languages, frameworks and services that a text names. */
export const technologiesIn = (text: string): string[] =>
  splitWords(text).filter((word) => TECHNOLOGIES.has(word));
