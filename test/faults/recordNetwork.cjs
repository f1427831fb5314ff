// Preloaded into every process and thread under test: notes each attempt to reach the network.
const { appendFileSync } = process.getBuiltinModule('node:fs');

function watch(owner, method, applies = () => true) {
  const real = owner[method];
  owner[method] = function (...input) {
    if (applies(...input)) appendFileSync(process.env.FRAG_TEST_NETWORK_LOG, `${method}\n`);
    return real.apply(this, input);
  };
}

// tsx looks for its parent on a local pipe, which has a path and no port.
watch(process.getBuiltinModule('node:net').Socket.prototype, 'connect', (target) => ![target].flat()[0]?.path);
watch(process.getBuiltinModule('node:dgram').Socket.prototype, 'bind');
watch(process.getBuiltinModule('node:dns'), 'lookup');
