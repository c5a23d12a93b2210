package cli

import (
	"bufio"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/munch-lang/munch/internal/limit"
)

func TestProgressIsShownAndWiped(t *testing.T) {
	line := &progressLine{}
	states := limit.Limit{Max: 900, Unit: "states"}
	states.Meter(limit.WithProgress(t.Context(), line.update), "building").Spend(300)

	r, w := io.Pipe()
	stop, screen := line.show(w, 0), bufio.NewReader(r)
	shown, _ := screen.ReadString(')')
	go func() {
		stop()
		w.Close()
	}()
	rest, _ := io.ReadAll(screen)
	if !strings.Contains(shown, "building: 300 of 900 states") || !strings.HasSuffix(string(rest), "\r\x1b[K") {
		t.Errorf("wrote %q and then %q", shown, rest)
	}
}

func TestQuickWorkShowsNoProgress(t *testing.T) {
	var screen strings.Builder
	(&progressLine{}).show(&screen, time.Hour)()
	if screen.Len() > 0 {
		t.Errorf("wrote %q", &screen)
	}
}
