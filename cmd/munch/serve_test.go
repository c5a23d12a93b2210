package main

import (
	"bufio"
	"net/http"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
)

func TestAddressIsLocalUnlessSpeltOut(t *testing.T) {
	for address, want := range map[string]string{
		"": "127.0.0.1 8642", ":9000": "127.0.0.1 9000", "9000": "127.0.0.1 9000",
		"localhost": "localhost 8642", "0.0.0.0:80": "0.0.0.0 80", "[::1]:0": "::1 0",
	} {
		if host, port := splitAddress(address); host+" "+port != want {
			t.Errorf("%q is %s %s, want %s", address, host, port, want)
		}
	}
}

func TestServePrintsItsAddressAndStopsOnInterrupt(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send an interrupt")
	}
	cmd := exec.CommandContext(t.Context(), "munch", "serve", "--addr", ":0")
	out, err := cmd.StdoutPipe()
	stopOn(t, err)
	stopOn(t, cmd.Start())
	line, err := bufio.NewReader(out).ReadString('\n')
	stopOn(t, err)
	url := strings.TrimSpace(strings.TrimPrefix(line, "The playground is at "))
	if !strings.HasPrefix(url, "http://127.0.0.1:") {
		t.Fatalf("it printed %q", line)
	}
	response, err := http.Get(url)
	stopOn(t, err)
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		t.Errorf("status %s", response.Status)
	}
	stopOn(t, cmd.Process.Signal(os.Interrupt))
	stopOn(t, cmd.Wait())
}
