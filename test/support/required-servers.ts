/** The name of the suite that `eachServer` opens, by which its tests are counted afterwards. */
export const suiteName = (title, serverName) => `${title} [${serverName}]`;

/** Prints how many tests passed on each server, and fails the run if a required one had none. */
export function checkRequiredServers(testModules, started, required) {
  const passed = testModules.flatMap((module) => [...module.children.allTests('passed')]);
  const passedOn = (name) =>
    passed.filter((test) => test.fullName.includes(`${suiteName('', name)} > `)).length;
  console.log(
    `Tests passed on each server: ${started.map((name) => `${name} ${passedOn(name)}`).join(', ')}`,
  );

  const unused = required.filter((name) => passedOn(name) === 0);
  if (unused.length > 0) {
    console.error(`No test passed on these required servers: ${unused.join(', ')}`);
    process.exitCode = 1;
  }
}
