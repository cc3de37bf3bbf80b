// Package engine puts the ways to enforce a formula behind one interface. It may
// import the binding, the encodings, and the packages from formula to propagator,
// but nothing that reads programs or searches horizons.
package engine
