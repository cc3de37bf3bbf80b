// Package process has what only the command line may do, as it owns the process.
package process
