/** What decides which queue an element prints through. */
interface Target {
  readonly name: string;
  readonly port: object | undefined;
  readonly isVirtual: boolean;
}

/** Each element's port and queue. Two with different ports must not print each other's jobs, even under one name. */
const givenPorts = new Map<object, { readonly queue: string; readonly port: object }>();
/** The queue that a port or an element last had. It goes back there, since another may hold another printer's jobs. */
const lastQueues = new WeakMap<object, { readonly name: string; readonly queue: string }>();

/** Gives the queue's name, which is usually the printer's. `user` stands for one element, until it calls `leaveQueue`. */
export function joinQueue(user: object, { name, port, isVirtual }: Target): string {
  leaveQueue(user);
  if (!port) return isVirtual ? `${name}#virtual` : name;
  const isTaken = (queue: string): boolean =>
    [...givenPorts.values()].some((other) => other.queue === queue && other.port !== port);
  const last = [port, user].map((key) => lastQueues.get(key));
  let queue = last.find((used) => used?.name === name && !isTaken(used.queue))?.queue ?? name;
  for (let number = 2; isTaken(queue); number++) queue = `${name}#${number}`;
  givenPorts.set(user, { queue, port });
  lastQueues.set(user, { name, queue });
  // A page may have set anything as the port, which is refused when the link is made.
  if (typeof port === 'object') lastQueues.set(port, { name, queue });
  return queue;
}

export function leaveQueue(user: object): void {
  givenPorts.delete(user);
}
