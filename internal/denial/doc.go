// Package denial finds the ground integrity constraints that have only temporal literals,
// and turns them into requirements for package analysis. It may import config and what is below it.
package denial
