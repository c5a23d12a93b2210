package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/signal"
	"strconv"
	"syscall"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/playground"
)

// The port is fixed so that a link made on one machine opens on another.
const defaultHost, defaultPort = "127.0.0.1", "8642"

var serveCommand = &cli.Command{
	Name:      "serve",
	Usage:     "serve the playground, to try all this in a browser",
	UsageText: cli.Examples("munch serve", "munch serve --addr 127.0.0.1:9000"),
	Flags: []cli.Flag{&cli.StringFlag{
		Name: "addr", Value: defaultHost + ":" + defaultPort,
		Usage: "listen at `HOST:PORT`; port 0 is any free one",
	}},
	Action: cli.Action(runServe),
}

func runServe(c *cli.Invocation) error {
	c.Operands()
	host, port := splitAddress(c.String("addr"))
	listener, err := net.Listen("tcp", net.JoinHostPort(host, port))
	if err != nil && !c.IsSet("addr") {
		cli.Notef("port %s is not free, so another is used", port)
		listener, err = net.Listen("tcp", net.JoinHostPort(host, "0"))
	}
	if failure, ok := errors.AsType[*net.OpError](err); ok {
		err = failure.Err
	}
	cli.RefuseIf(err != nil, "cannot listen at %s: %v", c.String("addr"), err)
	defer listener.Close()

	address, shown := listener.Addr().(*net.TCPAddr), host
	if !address.IP.IsLoopback() {
		cli.Notef("other machines can reach this address, and the playground has no password")
	}
	if address.IP.IsUnspecified() {
		shown = defaultHost
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	fmt.Fprintf(cli.Out, "The playground is at http://%s/\nPress Ctrl-C to stop.\n",
		net.JoinHostPort(shown, strconv.Itoa(address.Port)))
	cli.ExitOn(cli.Out.Flush())
	return playground.Serve(ctx, listener, host)
}

// splitAddress fills in a missing host or port. Only a host that is spelt out opens the server to other machines.
func splitAddress(address string) (host, port string) {
	host, port, err := net.SplitHostPort(address)
	if _, notNumber := strconv.Atoi(address); notNumber == nil {
		host, port = "", address
	} else if err != nil {
		host, port = address, defaultPort
	}
	return cmp.Or(host, defaultHost), port
}
