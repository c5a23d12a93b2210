package limit

import (
	"context"
	"errors"
	"testing"

	"github.com/munch-lang/munch/internal/message/advice"
)

func TestAMeterStopsJustPastItsLimit(t *testing.T) {
	states := Limit{Max: 1000, Unit: "states", Name: "max-states"}
	counted, sized, worked := states.Meter(t.Context(), "the walk"), states.WorkMeter(t.Context(), 5), states.WorkMeter(t.Context(), 5)
	if !counted.Spend(999) || !counted.Spend(1) || !sized.Fits("the DFA", 1000) || !worked.Spend(5) {
		t.Fatal("a meter stopped at its limit")
	}
	if counted.Spend(1) || sized.Fits("the DFA", 1001) || sized.Spend(1) || worked.Spend(1) {
		t.Fatal("a meter went on past its limit")
	}
	for meter, want := range map[*Meter][2]string{
		counted: {"the walk passed the limit of 1000 states", "; raise it with --max-states"},
		sized:   {"the DFA has more than the limit of 1000 states", ": raise it with --max-states"},
		worked:  {"this takes more work than the limit of 1000 states allows", ": raise it with --max-states"},
	} {
		err, ok := errors.AsType[*Error](meter.Err())
		if !ok || err.Error() != want[0] || err.Message().Words(advice.Flags) != want[0]+want[1] {
			t.Errorf("got %v, want %q", meter.Err(), want)
		}
	}
}

func TestAMeterStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	meter := Limit{Max: 10}.Meter(ctx, "the walk")
	if meter.Spend(1) || !errors.Is(meter.Err(), context.Canceled) {
		t.Errorf("got %v", meter.Err())
	}
}
