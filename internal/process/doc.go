// Package process lets the command line tell the library that the process ends with the call.
package process
