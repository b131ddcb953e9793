"""What the browser tests share."""

from playwright.sync_api import expect

# The machine may be busy, and no test here is about speed.
expect.set_options(timeout=30_000)
PHONE = {"width": 360, "height": 740}


def settled(page):
    expect(page.locator("main")).to_have_attribute("aria-busy", "false")


def visit(page, address):
    page.goto(address)
    settled(page)


def cells(page, table):
    """The text of a table's rows."""
    return page.locator(f"{table} tbody tr").evaluate_all(
        "rows => rows.map(row => [...row.cells].map(c => c.textContent.replaceAll('\\xa0', ' ')))"
    )


def reopen(page):
    """From its address, which a page may write a moment late. Its timers fire in order."""
    page.evaluate("new Promise((resolve) => setTimeout(resolve, 300))")
    visit(page, page.url)
