// Each line: an action, then the words for it. Words are matched by their stems.
export const ACTIONS = `
create: create, creation, creator, generate, generator, write, writer, written, draft, build, builder, make, scaffold, author, produce, compose, implement, implementation, add, develop, design, designer, craft, define, establish, record, capture, prepare, put together, come up with, whip up
set-up: set up, setup, configure, config, install, init, initialize, bootstrap, provision, integrate, enable, wire up, hook up, get started
update: update, edit, editor, modify, revise, maintain, refresh, rewrite, amend, polish, proofread, tweak, adjust, tighten
review: review, reviewer, audit, auditor, check, checker, inspect, assess, evaluate, analyze, analyse, analysis, analyzer, critique, scan, scanner, validate, validator, verify, verification, examine, look over, look at, score, grade, vet, detect, identify, code review, review code, feedback on
fix: fix, fixer, debug, debugger, troubleshoot, diagnose, resolve, repair, investigate, remediate, address, triage, root cause, figure out why
improve: improve, optimize, optimise, optimizer, tune, speed up, reduce, increase, boost, enhance, lower, cut, harden, strengthen, maximize, minimize
refactor: refactor, simplify, clean up, cleanup, tidy, restructure, reorganize, deduplicate
delete: delete, remove, uninstall, prune, purge, tear down, destroy
convert: convert, converter, migrate, migration, upgrade, port, transform, modernize, turn into, translate
deploy: deploy, publish, roll out, rollout
explain: explain, summarize, summarise, summary, describe, teach, understand, walk through, recap
find: find, search, look up, lookup, discover, research, explore, locate, fetch, retrieve, suggest, recommend
read: read, reader, extract, parse, scrape, crawl
plan: plan, planner, prioritize, break down, breakdown, estimate, brainstorm, decide, choose
run: run, runner, execute, invoke, trigger
monitor: monitor, track, tracker, measure, watch
send: send, notify, submit
`;

/** A skill that does the first may well be asked for the second. */
export const NEAR_ACTIONS = [
  'create set-up',
  'create plan',
  'update improve',
  'improve refactor',
  'review improve',
  'fix improve',
  'review fix',
  'review monitor',
  'find review',
  'read convert',
];
