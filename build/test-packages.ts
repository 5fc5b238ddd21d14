/** Installs the system packages of the tests, for a machine on which only root may. */
import { requirePackages, TEST_PACKAGES } from './system-packages';

requirePackages(TEST_PACKAGES);
