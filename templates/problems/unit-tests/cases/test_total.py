import unittest

# Each submission is offered under this name, whatever the student called it.
from solution import total


class TotalTest(unittest.TestCase):
    def test_example(self):
        self.assertEqual(total([1, 2, 3]), 6)

    def test_leaves_the_list_alone(self):
        numbers = [4, 5]
        total(numbers)
        self.assertEqual(numbers, [4, 5])

    def test_negative_numbers(self):
        self.assertEqual(total([-7, 2, -1]), -6)

    def test_no_numbers(self):
        self.assertEqual(total([]), 0)
