// Command delingo solves clingo programs under temporal constraints.
package main
