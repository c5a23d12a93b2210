package main

import (
	"fmt"
	"strings"
)

func header(cells ...any) {
	row(cells...)
	fmt.Println(strings.Repeat("|---", len(cells)) + "|")
}

func row(cells ...any) { fmt.Printf(strings.Repeat("| %v ", len(cells))+"|\n", cells...) }

// Each kind of cell knows how it is written.
type (
	seconds   float64
	ratio     float64
	mebibytes float64
	count     int
)

func (s seconds) over(peer seconds) ratio { return ratio(s / peer) }

func (r ratio) String() string     { return fmt.Sprintf("%.2f", r) }
func (m mebibytes) String() string { return fmt.Sprintf("%.0f MiB", m) }

func (s seconds) String() string {
	if s < 0.01 {
		return fmt.Sprintf("%.2f ms", 1000*s)
	}
	return fmt.Sprintf("%.0f ms", 1000*s)
}

func (n count) String() string {
	if n < 1000 {
		return fmt.Sprintf("%d", n)
	}
	return fmt.Sprintf("%v,%03d", n/1000, n%1000)
}
