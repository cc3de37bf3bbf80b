// Package textfile reads text as people save it.
package textfile
