package main

import (
	"fmt"
	"strings"
)

func header(cells ...string) {
	row(cells...)
	fmt.Println(strings.Repeat("|---", len(cells)) + "|")
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func ratio(x float64) string { return fmt.Sprintf("%.2f", x) }

func milliseconds(r result) string {
	if r.seconds < 0.01 {
		return fmt.Sprintf("%.2f ms", 1000*r.seconds)
	}
	return fmt.Sprintf("%.0f ms", 1000*r.seconds)
}

func mebibytes(n float64) string { return fmt.Sprintf("%.0f MiB", n) }

func thousands(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", thousands(n/1000), n%1000)
}
