package cformat

import (
	"slices"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	got, err := Parse("a%%%-08.3f%*.*s%.d%2zu\x00%q")
	want := []Piece{
		{0, 1, "a", 0, "", Absent, Absent, false},
		{1, 3, "%", 0, "", Absent, Absent, false},
		{3, 10, "", 'f', "-0", 8, 3, false},
		{10, 15, "", 's', "", Star, Star, false},
		{15, 18, "", 'd', "", Absent, 0, false},
		{18, 22, "", 'u', "", 2, Absent, true},
	}
	if err != nil || !slices.Equal(got, want) {
		t.Fatalf("got %v, %v; want %v", got, err, want)
	}
	var args []Arg
	for _, piece := range got {
		args = append(args, piece.Args()...)
	}
	if want := []Arg{Float, Int, Int, String, Int, Int}; !slices.Equal(args, want) {
		t.Errorf("the arguments are %v, want %v", args, want)
	}
}

func TestParseErrors(t *testing.T) {
	for _, c := range []struct{ format, at, message, replacement string }{
		{"100%", "%", "lacks a conversion letter", ""},
		{"100%\n", "%", "lacks a conversion letter", ""},
		{"%d %5", "%5", "lacks a conversion letter", ""},
		{"%p!", "%p", "no pointers", ""},
		{"5% profit", "% p", "not a conversion", ""},
		{"%é", "%é", "not a conversion", ""},
		{"%5%", "%5%", "not a conversion", ""},
		{"%.2lf", "%.2lf", "no `double`", "%.2f"},
		{"%lld", "%lld", "no `long`", "%d"},
		{"%I64d", "%I64d", "no `long`", "%d"},
		{"%hu", "%hu", "no `short`", "%u"},
		{"%10E", "%10E", "Munch has no", "%10e"},
		{"%99999999999999999999d", "%99999999999999999999d", "too large", ""},
	} {
		_, err := Parse(c.format)
		if err == nil || c.format[err.Start:err.End] != c.at || !strings.Contains(err.Message, c.message) ||
			err.Replacement != c.replacement {
			t.Errorf("%q: got %#v", c.format, err)
		}
	}
}
