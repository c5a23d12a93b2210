package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/munch-lang/munch/internal/testkit/bench/large"
)

const tenLines = `int gcd(int a, int b) {
    if (b == 0) return a;
    return gcd(b, a % b);
}

int main(void) {
    int total = 0;
    for (int i = 1; i < 100; i++) total += gcd(i, 60);
    return total % 256;
}
`

func (b *bench) check() error {
	whole, tenth, small := b.path("whole.c"), b.path("tenth.c"), b.path("small.c")
	if err := errors.Join(writeLarge(whole, b.lines), writeLarge(tenth, b.lines/10), os.WriteFile(small, []byte(tenLines), 0o600)); err != nil {
		return err
	}
	check := func(file string) []string { return []string{b.munch, "check", file} }
	tcc := func(file string) []string { return []string{"tcc", "-c", file, "-o", b.path("tcc.o")} }
	big, err := b.race(b.runs, check(whole), tcc(whole), check(tenth))
	if err != nil {
		return err
	}
	tiny, err := b.race(40*b.runs, check(small), tcc(small))
	if err != nil {
		return err
	}
	info, err := os.Stat(whole)
	if err != nil {
		return err
	}

	header("`munch check`", "Time", "Beside", "Its time", "Ratio")
	compared := func(what string, own result, peerName string, peer result) {
		row(what, milliseconds(own), peerName, milliseconds(peer), ratio(own.seconds/peer.seconds))
	}
	compared(fmt.Sprintf("%d lines, %.0f MB", b.lines, float64(info.Size())/1e6), big[0], "`tcc -c`", big[1])
	compared("the same", big[0], "a tenth of the lines", big[2])
	compared("10 lines", tiny[0], "`tcc -c`", tiny[1])
	if big[0].peakMiB > 0 {
		fmt.Printf("\nPeak memory on the large program: %.0f MiB for munch, %.0f MiB for tcc.\n", big[0].peakMiB, big[1].peakMiB)
	}
	return nil
}

func writeLarge(path string, lines int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(large.Write(file, lines), file.Close())
}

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
