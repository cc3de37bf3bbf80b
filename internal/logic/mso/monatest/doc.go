// Package monatest lets tests ask for MONA.
package monatest
