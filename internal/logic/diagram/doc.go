// Package diagram is a store of reduced, ordered decision diagrams whose leaves are integers. Leaves 0 and 1
// make it a BDD.
//
// The Go BDD libraries have neither such leaves nor substitution.
package diagram
