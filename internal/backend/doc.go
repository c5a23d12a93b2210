// Package backend has only tests. They hold the three ways of running a program (the machine, the
// machine after -O, and a native executable) to the language's behaviour and to each other.
package backend
