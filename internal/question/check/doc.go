// Package check answers whether a given trace, or each case of a log, meets the temporal constraints, and where it does not.
package check
