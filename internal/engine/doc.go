// Package engine puts the ways to enforce a formula behind one interface.
package engine
