// Package requirement finds the ground integrity constraints that have only temporal literals, and turns them
// into requirements for package reachability.
package requirement
