export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.[jt]s'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  testTimeout: 60_000,
};
