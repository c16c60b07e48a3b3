-- Edits the project as a user would, and prints what Neovim shows after each step as JSON.
local seen = {}

local function await(what, holds)
  if not vim.wait(30000, holds, 10) then error('never saw ' .. what) end
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'tx', false)
end

local function await_diagnostics(buffer, count)
  await(count .. ' diagnostics', function() return #vim.diagnostic.get(buffer) == count end)
  return vim.tbl_map(function(each)
    local marked = vim.api.nvim_buf_get_text(buffer, each.lnum, each.col, each.end_lnum, each.end_col, {})
    return { code = each.code or each.user_data.lsp.code, marked = marked[1], message = each.message }
  end, vim.diagnostic.get(buffer))
end

local function choose_action(title)
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then return choose(item) end
    end
  end
  vim.lsp.buf.code_action()
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= '' then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), '\n')
    end
  end
end

local function session()
  vim.cmd('edit lib/patch.rb')
  local patch = vim.api.nvim_get_current_buf()
  seen.opened = await_diagnostics(patch, 1)

  press('G$b')
  vim.lsp.buf.hover()
  await('a hover', function() return floating_text() ~= nil end)
  seen.hover = floating_text()
  vim.lsp.buf.definition()
  await('a jump', function() return vim.api.nvim_get_current_buf() ~= patch end)
  seen.definition = vim.fn.expand('%:.') .. ':' .. vim.fn.line('.')

  press('dd')
  seen.after_edit_elsewhere = await_diagnostics(patch, 0)
  press('Odef now = 1<Esc>')
  seen.after_typing_elsewhere = await_diagnostics(patch, 1)

  vim.api.nvim_set_current_buf(patch)
  press('/include<CR>')
  choose_action('prepend')
  await_diagnostics(patch, 0)
  seen.fixed = vim.api.nvim_get_current_line()

  press('Goclass Clock::Hand; end<Esc>0')
  seen.typed = await_diagnostics(patch, 1)
  choose_action('Disable')
  await_diagnostics(patch, 0)
  vim.cmd('silent write')
end

local ok, failure = pcall(session)
seen.failure = not ok and failure or nil
io.stdout:write(vim.fn.json_encode(seen))
vim.cmd('qall!')
