// Publish writes the types of pkg/solve from their definitions under internal. Run it with "go generate ./pkg/solve".
//
// The packages that do the work cannot import pkg/solve, so they define the options and results. An alias
// of such a type would hide its fields from go doc. So pkg/solve gets a copy of each, with its comments and methods.
package main
