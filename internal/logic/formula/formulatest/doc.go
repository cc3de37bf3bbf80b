// Package formulatest draws random formulas, and enumerates traces, for tests.
package formulatest
