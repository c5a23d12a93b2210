//go:build !unix

package main

import "os"

func peakOf(*os.ProcessState) mebibytes { return 0 }
