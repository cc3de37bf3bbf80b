// Package monatest lets tests ask for MONA. It imports nothing of delingo.
package monatest
