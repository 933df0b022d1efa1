// Each line: a topic, the words that mean it, and after "|" words that only hint at it in a request.
export const TOPICS = `
pull-request: pull request, pr, prs, merge request, diff, code change, code review, review code, code reviewer, changeset | merge, lgtm, approve, branch
commit: commit, commit message, conventional commit | staged, amend, save my work, check in
branch: branch, worktree | rebase, checkout, cherry pick
merge-conflict: merge conflict | rebase, conflict
changelog: changelog, change log, release notes, release note | what changed, whats new
release: release, version bump, semver, semantic versioning | tag, ship, cut
issue: issue tracker, ticket, bug report, work item | backlog, file a bug
bug: bug, defect, error, exception, failure, crash, unexpected behavior, stack trace | broken, fails, throws, not working, wrong, traceback, regression, hangs
test: test, tests, testing, tester, test suite, test case, qa, quality assurance, unit test, tdd, test driven, e2e, end to end test | assert, spec, fixture
unit-test: unit test
tdd: tdd, test driven, test driven development, red green refactor, test first | failing test
e2e: e2e, end to end test, browser test, ui test, browser automation | click, headless, screenshot
coverage: test coverage, code coverage, coverage | untested, uncovered
mock: mock, stub | fake
flaky: flaky | intermittent, sometimes fails, randomly
load-test: load test, stress test | concurrent users, throughput
performance: performance, perf, latency, bottleneck, profiling, slow, core web vitals, load time, page speed | fast, sluggish, lag, takes forever, cpu, seconds, speed
memory-leak: memory leak, heap, oom | ram, out of memory
caching: cache, caching | stale, ttl
security: security, secure, vulnerability, owasp, cve, appsec, sast, exploit | xss, injection, csrf, hack, attacker, safe, unsafe
threat-model: threat model, threat modeling, attack tree, attack surface
pentest: penetration test, pentest, pen test, red team, offensive security
secret: secret, credential, api key | leaked, password, vault, env
auth: authentication, auth, authn, login, log in, sign in, oauth, sso, jwt, oidc | password, session, token
permission: authorization, authz, rbac, access control, permission | role
dependency: dependency, third party package, supply chain, lockfile | outdated, npm, pip, bump, package
compliance: compliance, regulatory, regulation | auditor, certification
privacy: privacy, personal data, pii, data protection | consent, cookie
accessibility: accessibility, accessible, a11y, wcag, screen reader, aria | contrast, keyboard, blind, alt text
i18n: i18n, internationalization, localization, l10n, translation | locale, language
documentation: documentation, docs, docstring, technical writing, jsdoc | comment, explain
readme: readme
adr: adr, adrs, architecture decision, architectural decision, decision record, technical decision | why we chose, trade off
rfc: rfc, rfcs, request for comments | proposal
design-doc: design doc, design document, technical design
prd: prd, prds, product requirement, requirements document, feature spec, product spec
specification: specification, spec, requirement | scope
user-story: user story, acceptance criteria | epic
runbook: runbook, on call, oncall
incident: incident, outage | down, pager, sev1, downtime
post-mortem: postmortem, post mortem, incident report, rca | blameless, went wrong
retrospective: retrospective, retro | went well
sprint: sprint, scrum, agile, story point, velocity | standup, backlog
roadmap: roadmap | quarter, next year
architecture: architecture, architectural, architect, system design | monolith, scale, boundary
microservice: microservice, distributed system
diagram: diagram, flowchart, uml, erd | draw, sketch, boxes
api: api, rest api, restful, endpoint, openapi, swagger | route, http, pagination
database: database, db, sql | table, query, index, column, row, join
schema: schema, data model | column, table
pipeline-ci: ci, cicd, ci cd, continuous integration, continuous delivery, continuous deployment, github actions, ci pipeline, deployment pipeline | build fails, workflow, red
deployment: deployment, go live | production, staging, rollback, hosting, ship
container: container, containerize | image, compose
iac: infrastructure as code, iac
observability: observability, telemetry, opentelemetry, monitoring, tracing, instrumentation, apm | span, metric, alert
logging: logging, logs
slo: slo, slos, sli, error budget, service level | uptime, reliability
cost: cost, spend, bill, finops, expense, savings | expensive, cheaper, budget, money
feature-flag: feature flag, feature toggle | kill switch
tech-debt: technical debt, tech debt, code smell, dead code | messy, legacy, unused, spaghetti
lint: lint, linter, formatter, code style, coding standard, coding convention, style guide | eslint, prettier
frontend: frontend, front end, ui, user interface, web interface | css, button, layout, screen
backend: backend, back end, server side
design-system: design system, design token, component library | theme, palette
ux: ux, usability, user experience | confusing, wireframe
animation: animation, motion, transition | fade, spring, hover
responsive: responsive, breakpoint | phone, tablet
mobile: mobile
cli: cli, command line | terminal, flag
mcp: mcp, model context protocol
agent-skill: claude skill, skill md, new skill, create skill, skill creator, writing skills
subagent: subagent, sub agent, multi agent, parallel agent, agent team
prompt: prompt, prompting, prompt engineering, system prompt
llm: llm, llms, language model, generative ai, genai
rag: rag, retrieval augmented, vector search, semantic search, vector database, embedding | chunk
eval: eval, evals, evaluation harness, llm as judge
fine-tuning: fine tune, finetune, lora, sft
ml: machine learning, ml, mlops, deep learning | train, classifier, predict
etl: etl, elt, data pipeline, ingestion | warehouse
statistics: statistics, statistical, significance, hypothesis test | p value, noise, sample
chart: chart, plot, visualization, visualisation, graphing | graph, axis, histogram
dashboard: dashboard
slides: slides, slide deck, presentation, deck | keynote, talk
image: image, picture, photo, illustration | thumbnail, banner, logo, graphic, visual, mockup, screenshot
video: video, footage | clip, reel, film, animation
audio: audio, speech, voiceover, podcast | narration, transcribe, recording
meeting: meeting | agenda, minutes, call notes
paper: scientific paper, academic paper, manuscript, literature, citation | journal, arxiv, abstract
onboarding: onboarding, onboard, user activation, first run | new user, new hire, first session, getting started, aha, day one, after signing up
codebase: codebase, repository, repo
experiment: ab test, split test, experiment, experimentation, multivariate | variant, winner, control, significance, two versions, sample size
seo: seo, search engine optimization, organic traffic, search ranking | google, rank, keyword, indexed, serp, backlink, crawl, search results, traffic
ai-search: ai search, ai seo, aeo, generative engine, answer engine, ai overview | chatgpt, perplexity, cited, assistant
structured-data: structured data, schema markup, json ld, rich snippet, rich result | stars, faq, search results
site-structure: site architecture, site structure, sitemap, information architecture, navigation | menu, url, hierarchy, breadcrumb
landing-page: landing page, homepage, home page, marketing page, sales page, pricing page, feature page | hero, above the fold
conversion: conversion, cro, convert visitors | bounce, drop off, nobody buys, abandon, leave
copy: copy, copywriting, copywriter, headline, tagline | wording, words, text, rewrite, cta, punchy
article: article, blog, blog post, long form | post, essay
content-plan: content strategy, content plan, content calendar, editorial calendar | topics, what to write
email: email, e mail, newsletter | inbox, subject line, unsubscribe
drip: drip, email sequence, nurture, lifecycle email, welcome series | automated emails, series, follow up
outreach: outreach, cold email, outbound | prospect, stranger, reply, never heard
lead: lead generation, prospect, lead list, leads | contacts, companies, icp, buyers
lead-magnet: lead magnet, gated content | ebook, download, freebie, checklist, in exchange, giveaway
ads: ads, ad, advertising, paid media, ppc, ad campaign | cpc, cpa, roas, retargeting, bid, sponsored, spend
social: social media, social post, social content | followers, thread, viral, linkedin, twitter, instagram, tiktok
sms: sms, text message, mms | texting, phone number
press: public relations, press, journalist, media coverage | reporter, news, techcrunch, story
launch: launch, go to market, gtm | announce, product hunt, waitlist, going live, next month
pricing: pricing, price, monetization | charge, tier, how much, per seat, freemium, discount, plans
paywall: paywall, upsell, upgrade screen | free users, locked, limit, premium
churn: churn, retention, cancellation, dunning | cancel, leaving, failed payment, card, unsubscribe, win back, expired
sign-up: signup, sign up, registration | create account, register, trial
popup: popup, pop up, modal, overlay | exit intent, banner, slide in
referral: referral, affiliate, word of mouth | invite, friend, commission, reward
partnership: partnership, co marketing, partner | joint, collaborate, another company, together
community: community | forum, members, discord, ambassador
competitor: competitor, competitive, competition, rival, battlecard, battle card | versus, alternative, compare
customer-research: customer research, user research, customer interview, user interview, voice of customer, persona | survey, pain point, transcripts, reviews
positioning: positioning, value proposition, messaging | differentiate, audience
brand: brand, branding | tone, logo, voice
analytics: analytics, event tracking, ga4, attribution, tag manager | utm, pixel, events, mixpanel, funnel, came from
app-store: app store, aso, google play, play store | downloads, listing, installs
sales: sales, selling | deal, reps, objection, demo, quota, pipeline
psychology: psychology, persuasion, cognitive bias, behavioral | why people, scarcity, social proof, anchoring
okr: okr, okrs, key result | goals
kpi: kpi, kpis, metric
finance: financial, finance, cash flow, budget | runway, burn, revenue, forecast
fundraising: fundraising, investor, pitch deck | vc, seed round, raise
market: market research, market sizing, market size, tam
hiring: hiring, recruiting, job description | candidate, interview
contract: contract, agreement | clause, nda, legal
invoice: invoice, billing | receipt
payment: payment, checkout | card, refund
support: customer support, help desk, support ticket | complaint
risk: risk
`;
