// Import it where a test sends HTTP from its own process, so that nothing goes to a proxy of the machine's.
beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) delete process.env[name];
});
