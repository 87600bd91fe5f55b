/** Processes go first, since a live one could refill a folder. */
const STAGES = ['processes', 'folders'] as const;
type CleanupStage = (typeof STAGES)[number];

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const LINGER_MS = 100;

const pending: Record<CleanupStage, Set<() => void>> = { processes: new Set(), folders: new Set() };
let listening = false;
let hookedToExit = false;
let lingering: NodeJS.Timeout | undefined;

function runStage(stage: CleanupStage): void {
  for (const action of pending[stage]) action();
  pending[stage].clear();
}

function runAll(): void {
  for (const stage of STAGES) runStage(stage);
}

function onSignal(signal: NodeJS.Signals): void {
  stopListening();
  runStage('processes');
  // A program with its own handler decides when to exit, and may need its folders until then.
  if (process.listenerCount(signal) > 0) return;
  runStage('folders');
  process.kill(process.pid, signal);
}

function listen(): void {
  if (!hookedToExit) process.on('exit', runAll);
  hookedToExit = true;
  if (!listening) for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  listening = true;
}

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, onSignal);
  listening = false;
}

function stopListeningIfIdle(): void {
  if (STAGES.every((stage) => pending[stage].size === 0)) stopListening();
}

/** Runs a synchronous action if we exit or are interrupted. Returns the function that calls it off. */
export function onShutdown(stage: CleanupStage, action: () => void): () => void {
  pending[stage].add(action);
  listen();
  return (): void => {
    pending[stage].delete(action);
    // Removing a handler drops a signal that is already queued for it, so let the event loop turn first.
    clearTimeout(lingering);
    lingering = setTimeout(() => setImmediate(stopListeningIfIdle), LINGER_MS).unref();
  };
}
