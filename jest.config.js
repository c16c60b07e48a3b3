const common = {
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  roots: ['<rootDir>/test'],
};

export default {
  testTimeout: 60_000,
  projects: [
    { ...common, displayName: 'unit', testMatch: ['**/*.test.js'] },
    // These install rblint as its users do, so they need the npm registry and pre-commit.
    { ...common, displayName: 'e2e', testMatch: ['**/*.e2e.js'] },
  ],
};
