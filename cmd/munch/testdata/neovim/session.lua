-- A session in Neovim, through its own client and commands. It prints what a user would see.

local function wait(what, condition)
  assert(vim.wait(60000, condition, 10), "gave up waiting for " .. what)
end

local function say(text)
  io.stdout:write(text, "\n")
end

local function line(n)
  return vim.fn.getline(n)
end

local function session()
  local program = vim.api.nvim_get_current_win()

  wait("the error", function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  say(("error at line %d, byte %d: %s"):format(found.lnum + 1, found.col, found.code))

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, 0 })
  vim.lsp.buf.code_action()
  wait("the fix", function() return #vim.diagnostic.get(0) == 0 end)
  say("fixed: " .. line(found.lnum + 1))

  vim.fn.search("square(3")
  vim.lsp.buf.hover()
  wait("the hover", function() return #vim.api.nvim_list_wins() > 1 end)
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if window ~= program then
      for _, text in ipairs(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)) do
        if text:find("square") then say("hover: " .. text) end
      end
    end
  end

  vim.lsp.buf.definition()
  wait("the jump", function() return vim.fn.line(".") == 1 end)
  say("jumped to: " .. line(1):sub(vim.fn.col(".")))

  vim.lsp.buf.rename("area")
  wait("the rename", function() return line(1):find("area") ~= nil end)
  say(table.concat(vim.fn.getline(1, "$"), "\n"))

  vim.cmd("edit! second.mc")
  wait("the second file", function() return next(vim.lsp.buf_get_clients(0)) ~= nil end)
  say("servers: " .. #vim.lsp.get_active_clients())

  vim.cmd("edit! square.turtle")
  wait("the error in Turtle", function() return #vim.diagnostic.get(0) > 0 end)
  say("turtle: " .. vim.diagnostic.get(0)[1].code)
  local scanner = table.concat(vim.fn.readfile("turtle.l"), "\n"):gsub('"move"', '"forward"')
  vim.fn.writefile(vim.split(scanner, "\n"), "turtle.l")
  wait("the new keyword", function() return #vim.diagnostic.get(0) == 0 end)
  say("turtle: no error with the new scanner")
end

local ok, failure = pcall(session)
if not ok then say(failure) end
vim.cmd("qall!")
