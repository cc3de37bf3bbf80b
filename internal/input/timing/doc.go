// Package timing works out what a program's source says about time: how its horizon grows, where its
// predicates have their time, what they depend on, and what one horizon tells of the others.
package timing
