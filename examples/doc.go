// Package examples has the example programs that "delingo example" writes.
package examples
